<template>
  <span class="pill"><slot /></span>
</template>

<style scoped lang="scss">
$space: 10px;

.pill {
  padding: $space 2 * $space;
  border-radius: 99px;
  background: rgb(255 255 255 / 15%);
  font-size: 30px;

  &:first-child {
    background: var(--color-brand);
  }
}
</style>
