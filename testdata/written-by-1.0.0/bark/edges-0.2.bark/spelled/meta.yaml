timestamp: '2017-07-14T02:40:00Z'
uuid: f8c2becf-931a-4d15-b5d3-ef2d059d9f3c
barkport:
  version: 1
  order: [late, labels, calls, naps]
