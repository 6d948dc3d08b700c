<template>
  <figure class="quote">
    <blockquote>
      A map tells you where you are, but <mark>only a walk</mark> tells you what it is like to be
      there.
    </blockquote>
    <figcaption><img src="/ridge.jpg" alt=""> Field notes <small>on paper maps</small></figcaption>
  </figure>
</template>

<style scoped>
.quote {
  --accent: #c2410c;
  display: grid;
  align-content: center;
  gap: 2.5rem;
  height: 100%;
  padding-inline: clamp(2rem, 12vw, 10rem);
  border-block-start: 1rem solid var(--accent);
  background: #fffbeb url('../../assets/dots.svg') right top / 28px repeat-y;

  blockquote {
    position: relative;
    font: 3.4rem / 1.25 Lora;
    text-wrap: pretty;

    &::before {
      content: '“';
      position: absolute;
      inset: -0.15em auto auto -0.55em;
      font-size: 2.8em;
      line-height: 1;
      color: color-mix(in srgb, var(--accent) 45%, white);
    }
  }

  mark {
    background: linear-gradient(transparent 60%, #fdba74 0);
  }

  figcaption {
    font-size: 1.8rem;
    font-weight: 600;

    img {
      display: inline-block;
      width: 2.4em;
      aspect-ratio: 1;
      margin-inline-end: 0.4em;
      border-radius: 50%;
      object-fit: cover;
      vertical-align: middle;
    }
  }
}
</style>
