timestamp: '2017-02-19T10:38:01.460571Z'
uuid: 38cb1fa1-2f93-31e9-ae8b-7f7510ad76f9
barkport:
  version: 1
  order: [pcm, marks, odd]
