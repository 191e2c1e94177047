google_benchmark = dependency('benchmark', required: false, include_type: 'system')
if google_benchmark.found()
  # Linked as makedev is, or the comparison would flatter us.
  floor = executable('floor', 'floor.cpp', link_args: quick_start, build_by_default: false)
  executable(
    'bench',
    'bench.cpp',
    'books.cpp',
    'fonts.cpp',
    'lookups.cpp',
    'processes.cpp',
    'rebuilds.cpp',
    cpp_args: [
      '-DMAKEDEV="@0@"'.format(makedev.full_path()),
      '-DDITFONT="@0@"'.format(ditfont.full_path()),
      '-DFLOOR="@0@"'.format(floor.full_path()),
    ],
    include_directories: tool_headers,
    link_with: [compiler, lib],
    dependencies: [common_dependencies, google_benchmark],
    build_by_default: false,
  )
endif

executable('growth', 'growth.cpp', build_by_default: false)
