foreach target : ['desc', 'font', 'output', 'pk', 'tables', 'text', 'vfont']
  executable(
    target,
    target + '.cpp',
    include_directories: headers,
    link_with: [tools, compiler, loader],
    link_args: '-fsanitize=fuzzer',
  )
endforeach
