timestamp: '2016-09-08T11:16:33.912282Z'
uuid: 3035adf2-c284-3c58-9d19-08872ae3d43b
barkport:
  version: 1
  order: [alias, pcm, nested, outside]
  layout:
    links:
      alias:
        target: '/e/pcm'
      outside:
        target: '/x'
        file: other.h5
