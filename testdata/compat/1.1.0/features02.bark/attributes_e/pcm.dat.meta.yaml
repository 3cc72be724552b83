dtype: <i2
columns:
  0:
    units: V
  1:
    units: V
sampling_rate: 2000
big: 18446744073709551615
date: mine
day: 2017-02-27
flag: true
gains: [0.10000000149011612, 2.0]
latin1: !!binary 'tVY='
mixed: [1, a, []]
name: mine
nan: .nan
nothing: null
rig:
  room: 3
  amps: [a, b]
small: 1.0e-07
text0: a
text1: '007'
text10: ' pad '
text11: 'no'
text12: '1e3'
text13: '12:30'
text14: '2017-02-27'
text15: 'null'
text16: 'True'
text17: "a;b\tc"
text18: '#x'
text19: '-2+3'
text2: NA
text20: '\n'
text21: "cr\r"
text22: "\U0001F426"
text3: ''
text4: 'b,"c"'
text5: "s\xFC\xDF \u9CE5"
text6: "two\nlines"
text7: '=1+1'
text8: '-'
text9: '''x'
trial: 3
unset: null
barkport:
  version: 1
  types:
    gains: float32
    nothing: float32
    trial: int32
  attributes:
    columns:
      was: mine
    dtype:
      was: mine
    filetype:
      was: mine
    n_channels:
      was: mine
    barkport:
      was: mine
