<script setup lang="ts">
const status = useState('badge', () =>
  'Walking the ridge until Monday. Replies may be slow, and will mostly be about clouds ⛰️')
</script>

<template>
  <CanvasRenderer :width="480" :height="180" sizing="scale" sizes="480px" :alt="`Your Name: ${status}`">
    <CanvasBox width="100%" height="100%" :padding="28" :gap="24" align-items="center" :radius="24" fill="#1c1917">
      <CanvasImage src="/ridge.jpg" :width="124" :height="124" :radius="62" fit="cover" />
      <CanvasBox flex-direction="column" :gap="6" :min-width="0">
        <CanvasText font="700 28px Lora" fill="#fff">Your Name</CanvasText>
        <CanvasText font="16px Inter" fill="#d6d3d1" :line-height="1.45" :max-lines="3">{{ status }}</CanvasText>
      </CanvasBox>
    </CanvasBox>
  </CanvasRenderer>
  <label class="row" style="width: 100%">
    Status <input v-model="status" type="text" maxlength="300" style="flex: 1">
  </label>
</template>
