<template>
  <p>A page</p>
</template>
