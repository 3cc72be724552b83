timestamp: '2015-08-04T18:23:04.82973-06:00'
uuid: da49b848-915c-3f38-83de-7d947b0818d9
barkport:
  version: 1
  order: [pcm, late]
