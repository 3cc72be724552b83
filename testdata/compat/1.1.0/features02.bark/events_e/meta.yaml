timestamp: '2017-03-02T02:34:50.095966Z'
uuid: e3a179a6-785b-374b-8b88-5dbfa129be50
barkport:
  version: 1
  order: [pcm, spikes, clicks]
