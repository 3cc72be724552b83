dtype: <f8
columns:
  0:
    units: V
sampling_rate: 1
barkport:
  version: 1
  fields:
    name:
      read: mic~2
      was: mic
