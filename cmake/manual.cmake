# cmake -DPROGRAM=surd -DVERSION=... -DOUTPUT=surd.1 -P manual.cmake
#
# Writes the man page from the program's own --help texts, so that it has every command and option.

# help(VARIABLE word...): the text, escaped for roff, with each option and its description on one line.
function(help variable)
  execute_process(COMMAND "${PROGRAM}" ${ARGN} --help OUTPUT_VARIABLE text COMMAND_ERROR_IS_FATAL ANY)
  string(REPLACE "\\" "\\e" text "${text}")
  string(REPLACE "-" "\\-" text "${text}")
  string(REPLACE "'" "\\(aq" text "${text}")
  string(REGEX REPLACE "\n          +" "  " text "${text}")
  set(${variable} "${text}" PARENT_SCOPE)
endfunction()

# as_roff(VARIABLE text): the lists of options become paragraphs, and the examples stay as they are.
function(as_roff variable text)
  set(examples "")
  if(text MATCHES "\nExamples?:[ \n]+(.*)$")
    string(REPLACE "${CMAKE_MATCH_0}" "\n" text "${text}")
    string(STRIP "${CMAKE_MATCH_1}" examples)
    string(REGEX REPLACE "\n+ *" "\n" examples "${examples}")
    set(examples ".PP\n.I Examples\n.RS\n.EX\n${examples}\n.EE\n.RE\n")
  endif()
  string(REGEX REPLACE "\n  \\\\-h,[^\n]*" "" text "${text}")
  string(REGEX REPLACE "\nUsage: ([^\n]*)" "\n.PP\n\\\\fB\\1\\\\fR" text "${text}")
  string(REGEX REPLACE "\n([A-Z][A-Za-z ]*):\n" "\n.PP\n.I \\1\n" text "${text}")
  string(REGEX REPLACE "\n  ([^ \n]+( [^ \n]+)*) *" "\n.TP\n\\\\fB\\1\\\\fR\n" text "${text}")
  string(REGEX REPLACE "\n\n+" "\n" text "${text}")
  set(${variable} "${text}${examples}" PARENT_SCOPE)
endfunction()

help(overview)
string(REGEX MATCH "Exit codes: ([^\n]*)" exit_codes "${overview}")
set(exit_status "${CMAKE_MATCH_1}")
string(REPLACE "${exit_codes}" "" overview "${overview}")
as_roff(description "${overview}")
set(page ".TH SURD 1 \"\" \"surd ${VERSION}\"
.ad l
.nh
.SH NAME
surd \\- remove square roots and divisions from the tests of programs, with proofs
.SH SYNOPSIS
.B surd
.I command
.RI [ options ]
.I file
.SH DESCRIPTION
${description}.SH COMMANDS
")
string(REGEX MATCH "\nSubcommands:(\n  [^\n]*)+" listing "${overview}")
string(REGEX MATCHALL "\n  [a-z]+" commands "${listing}")
foreach(command IN LISTS commands)
  string(STRIP "${command}" command)
  help(text ${command})
  as_roff(section "${text}")
  string(APPEND page ".SS surd ${command}\n${section}")
endforeach()
file(WRITE "${OUTPUT}" "${page}.SH EXIT STATUS
${exit_status}
.SH ENVIRONMENT
.TP
.B PATH
Where coqc, proveit, z3 and cvc5 are found.
.TP
.B PVS_LIBRARY_PATH
The folders that hold PVS libraries, such as NASALib.
.TP
.B TMPDIR
Where the provers run.
.SH SEE ALSO
The manual is in
.I share/doc/surd
under the prefix of the installation.
")
