<script setup lang="ts">
defineProps<{ title: string, date: Date }>()
const { t, locale } = useI18n()
</script>

<template>
  <CanvasBox width="100%" height="100%" :padding="72" flex-direction="column" fill="#123">
    <CanvasText font="600 36px Inter" fill="#7dd3fc" :text="t('blog')" />
    <CanvasText font="700 80px Lora" fill="white" margin="auto 0" :max-lines="3" text-wrap="balance" :text="title" />
    <CanvasText font="32px Inter" fill="#cbd5e1">
      {{ date.toLocaleDateString(locale, { dateStyle: 'long', timeZone: 'UTC' }) }} ·
      <CanvasSpan fill="#7dd3fc">{{ $t('read') }}</CanvasSpan>
    </CanvasText>
  </CanvasBox>
</template>
