<script setup lang="ts">
// What the tests compare with: the post's card, from texts that are all given, with no translating and no data.
defineProps<{ blog: string, title: string, day: string, read: string }>()
</script>

<template>
  <CanvasBox width="100%" height="100%" :padding="72" flex-direction="column" fill="#123">
    <CanvasText font="600 36px Inter" fill="#7dd3fc" :text="blog" />
    <CanvasText font="700 80px Lora" fill="white" margin="auto 0" :max-lines="3" text-wrap="balance" :text="title" />
    <CanvasText font="32px Inter" fill="#cbd5e1">
      {{ day }} · <CanvasSpan fill="#7dd3fc">{{ read }}</CanvasSpan>
    </CanvasText>
  </CanvasBox>
</template>
