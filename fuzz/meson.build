foreach target : run_command('../scripts/fuzz', '--list', check: true).stdout().split()
  executable(
    target,
    target + '.cpp',
    include_directories: headers,
    link_with: [tools, compiler, loader],
    link_args: '-fsanitize=fuzzer',
  )
endforeach
