# Writes OUTPUT, the man page, from the help of PROGRAM, so that the two cannot differ.
function(add_help)
  execute_process(COMMAND ${PROGRAM} ${ARGN} --help OUTPUT_VARIABLE help)
  string(REPLACE "\\" "\\e" text "${help}")
  string(REPLACE "-" "\\-" text "${text}")
  file(APPEND ${OUTPUT} ".nf\n${text}.fi\n")
  set(help "${help}" PARENT_SCOPE)
endfunction()

file(WRITE ${OUTPUT} ".TH BWOPT 1 \"\" \"bwopt ${VERSION}\"\n.SH NAME\n"
     "bwopt \\- find the breakwater design with the least risk-based life-cycle cost\n.SH DESCRIPTION\n")
add_help()
string(REGEX MATCH "Commands:(\n[^\n]+)+" commands "${help}")
string(REGEX MATCHALL "\n  [a-z]+" commands "${commands}")
file(APPEND ${OUTPUT} ".SH COMMANDS\n")
foreach(command ${commands})
  string(STRIP "${command}" command)
  file(APPEND ${OUTPUT} ".SS ${command}\n")
  add_help(${command})
endforeach()
file(APPEND ${OUTPUT} ".SH FILES\nThe example cases are in share/bwopt/cases, and the manual in "
     "share/doc/bwopt, under the prefix of the installation.\n")
