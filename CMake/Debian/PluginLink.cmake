# Run by cpack. /usr/bin/plugins is the one folder from which Debian's ParaView loads by itself.
set(prefix "${CPACK_TEMPORARY_DIRECTORY}/usr")
set(plugin lib/paraview/plugins/DiscreteLineFields)
if(CPACK_GENERATOR STREQUAL "DEB" AND EXISTS "${prefix}/${plugin}")
  file(MAKE_DIRECTORY "${prefix}/bin/plugins")
  file(CREATE_LINK "../../${plugin}" "${prefix}/bin/plugins/DiscreteLineFields" SYMBOLIC)
endif()
