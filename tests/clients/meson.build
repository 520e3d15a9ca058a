project('clients', 'c', default_options: ['b_lto=true', 'buildtype=release', 'warning_level=2', 'werror=true'])

foreach library, package : {'oxprintf': 'oxprintf', 'static': 'oxprintf-static', 'portable': 'oxprintf-portable'}
  if get_option('way') == 'cmake'
    found = dependency('oxprintf', method: 'cmake', modules: 'oxprintf::' + library)
  else
    found = dependency(package, version: '>= 0.1')
  endif
  executable('c-' + library, 'client.c', dependencies: found)
  executable('unmodified-' + library, 'unmodified.c', dependencies: found)
  if library != 'oxprintf'
    plugin = shared_library('plugin-' + library, 'plugin.c', c_args: '-DOX', dependencies: found)
    if library == 'static'
      executable('host', 'host.c', link_with: plugin)
    endif
  endif
endforeach
