loader_sources += files(
  'classic.cpp',
  'groff.cpp',
  'plan9.cpp',
  'run.cpp',
  'solaris.cpp',
  'troff.cpp',
)
