# Runs PROGRAM in a fresh folder with a copy of DATA, and compares what it prints with EXPECTED.
set(folder ${PROGRAM}.run)
file(REMOVE_RECURSE ${folder})
file(COPY ${DATA}/ DESTINATION ${folder})
execute_process(COMMAND ${PROGRAM} WORKING_DIRECTORY ${folder} OUTPUT_VARIABLE printed
                COMMAND_ERROR_IS_FATAL ANY)
file(READ ${EXPECTED} expected)
if(NOT printed STREQUAL expected)
  message(FATAL_ERROR "${PROGRAM} printed\n${printed}\nbut ${EXPECTED} has\n${expected}")
endif()
