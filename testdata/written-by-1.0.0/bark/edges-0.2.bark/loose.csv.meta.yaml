columns:
  start:
    units: seconds
datatype: 1000
barkport:
  version: 1
  fields:
    kind:
      read: untimed
      was: events
    timebase:
      was: {}
