timestamp: '2016-05-10T17:10:40.355983Z'
uuid: 3f6a6351-c55d-342b-b47a-82c4271b36dd
barkport:
  version: 1
  order: [pcm, labels]
