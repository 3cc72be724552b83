timestamp: '2016-12-15T06:55:33.026556Z'
uuid: c590d2f9-6739-3be9-9752-17d2620ee305
barkport:
  version: 1
  order: [pcm, silence, none]
