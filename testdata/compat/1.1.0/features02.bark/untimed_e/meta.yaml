timestamp: '2015-09-15T03:38:32.850727Z'
uuid: 425cb62d-8417-378d-a131-67f87b40e393
barkport:
  version: 1
  order: [pcm, impedances]
