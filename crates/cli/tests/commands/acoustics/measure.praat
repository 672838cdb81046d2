# Prints a line of values for each row of a table with the columns start and end.
# Then it prints the time of each frame of pitch, with 1 if that is voiced.
form Measure
  sentence recording
  sentence stretches
  integer channel
  real floor
  real ceiling
  real formants
  real formant_ceiling
endform
table = Read Table from tab-separated file: stretches$
sound = Read from file: recording$
if channel > 0
  sound = Extract one channel: channel
endif
pitch = To Pitch: 0.01, floor, ceiling
selectObject: sound
intensity = To Intensity: 100, 0, "yes"
selectObject: sound
formant = To Formant (burg): 0, formants, formant_ceiling, 0.025, 50
for row to object [table].nrow
  begin = object [table, row, "start"]
  finish = object [table, row, "end"]
  selectObject: pitch
  median = Get quantile: begin, finish, 0.5, "Hertz"
  selectObject: intensity
  mean = Get mean: begin, finish, "energy"
  selectObject: formant
  f1 = Get value at time: 1, (begin + finish) / 2, "hertz", "linear"
  f2 = Get value at time: 2, (begin + finish) / 2, "hertz", "linear"
  appendInfoLine: median, " ", mean, " ", f1, " ", f2
endfor
selectObject: pitch
frames = Get number of frames
for frame to frames
  time = Get time from frame number: frame
  hertz = Get value in frame: frame, "Hertz"
  appendInfoLine: time, " ", hertz <> undefined
endfor
