timestamp: '2020-01-02T00:00:00-06:00'
uuid: 00000000-0000-4000-8000-000000000002
barkport:
  version: 1
  order: [mic.csv, mic.dat, added]
