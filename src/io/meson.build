loader_sources += files(
  'file.cpp',
)
compiler_sources += files(
  'transaction.cpp',
  'write_plan.cpp',
)
tool_sources += files(
  'stream.cpp',
)
