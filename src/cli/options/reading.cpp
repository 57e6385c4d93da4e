#include "cli/options.hpp"

namespace surd {

namespace {

// What the stack is known to hold.
constexpr unsigned kDeepestNesting = 100'000;

}  // namespace

void add_reading(CLI::App& command, ReadOptions& reading) {
  reading.library_path = pvs_library_path();
  command.add_option("-I", reading.include_folders, "A folder to search for imports and for PVS libraries")
      ->allow_extra_args(false)
      ->type_name("DIR");
  command.add_option("--max-nesting", reading.limits.nesting, "Of brackets, lets and branches")
      ->capture_default_str()
      ->check(CLI::Range(1U, kDeepestNesting))
      ->group("Limits");
  command.add_option("--max-digits", reading.limits.digits, "Of a literal")
      ->capture_default_str()
      ->group("Limits");
  command.add_option("--max-exponent", reading.limits.exponent, "Of a literal power")
      ->capture_default_str()
      ->group("Limits");
}

}  // namespace surd
