file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(seqrake_program ${sources})
seqrake_unity_by_folder(seqrake_program)
target_link_libraries(seqrake_program PRIVATE seqrake_core)
set_target_properties(seqrake_program PROPERTIES OUTPUT_NAME seqrake RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

set(generated ${PROJECT_BINARY_DIR}/generated)
file(MAKE_DIRECTORY ${generated})
add_custom_command(TARGET seqrake_program POST_BUILD
  COMMAND seqrake_program --generate man > ${generated}/seqrake.1
  COMMAND seqrake_program --generate bash > ${generated}/seqrake
  COMMAND seqrake_program --generate zsh > ${generated}/_seqrake)

install(TARGETS seqrake_program)
install(FILES ${generated}/seqrake.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${generated}/seqrake DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(FILES ${generated}/_seqrake DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions)
