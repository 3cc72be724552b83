columns:
  value:
    units: null
barkport:
  version: 1
  fields:
    shape:
      was: []
    column_names:
      read: value
