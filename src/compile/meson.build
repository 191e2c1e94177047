compiler_sources += files(
  'compiler.cpp',
)
