filetype: rawbinary
dtype: float64
n_channels: 3
