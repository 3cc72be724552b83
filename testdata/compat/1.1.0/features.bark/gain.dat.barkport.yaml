filetype: rawbinary
dtype: float64
n_channels: 1
barkport:
  version: 1
  fields:
    shape:
      was: []
