loader_sources += files(
  'classic.cpp',
  'classic_ruler.cpp',
  'groff.cpp',
  'groff_ruler.cpp',
  'plan9.cpp',
  'run.cpp',
  'solaris.cpp',
  'troff.cpp',
)
