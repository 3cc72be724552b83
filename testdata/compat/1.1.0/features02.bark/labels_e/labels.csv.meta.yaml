columns:
  start:
    units: s
  stop:
    units: s
  name:
    units: null
barkport:
  version: 1
  layout:
    guarded: true
