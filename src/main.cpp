#include <iostream>

#include "cli/cli.hpp"

int main(int argc, char** argv) {
  return surd::run_command_line({argv + 1, argv + argc}, {std::cout, std::cerr});
}
