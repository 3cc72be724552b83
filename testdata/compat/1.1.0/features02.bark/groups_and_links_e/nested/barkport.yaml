k: 1
barkport:
  version: 1
  order: [pcm, deeper]
