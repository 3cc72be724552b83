columns:
  start:
    units: samples
  mark1:
    units: null
  mark2:
    units: uV
sampling_rate: 20000
barkport:
  version: 1
  layout:
    column_types:
      mark1: uint8
      mark2: float32
