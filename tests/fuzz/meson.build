targets = run_command('../../scripts/fuzz', '--list', check: true).stdout().split()
fuzz_sources = ['main.cpp']
foreach target : targets
  fuzz_sources += target + '.cpp'
endforeach

fuzzer = executable(
  'fuzzer',
  fuzz_sources,
  include_directories: tool_headers,
  link_with: [tools, compiler, lib],
  dependencies: [common_dependencies, headers['nlohmann_json']],
  link_args: '-fsanitize=fuzzer',
)
foreach target : targets
  custom_target(output: target, command: ['ln', '-sf', 'fuzzer', '@OUTPUT@'], depends: fuzzer, build_by_default: true)
endforeach
