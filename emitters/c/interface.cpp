#include "emitters/c/interface.hpp"

#include <algorithm>
#include <array>

#include "emitters/common/text.hpp"

namespace surd::c {
namespace {

// The keywords of C and C++, and names in common headers that are macros, or that have an underscore in them.
constexpr std::string_view kReserved =
    "alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t char32_t "
    "class "
    "co_await co_return co_yield compl concept const const_cast consteval constexpr constinit continue "
    "decltype "
    "default delete do double dynamic_cast else enum explicit export extern false float for friend goto if "
    "inline int long mutable namespace new noexcept not not_eq nullptr operator or or_eq private protected "
    "public "
    "register reinterpret_cast requires restrict return short signed sizeof static static_assert static_cast "
    "struct switch template this thread_local throw true try typedef typeid typename typeof typeof_unqual "
    "union "
    "unsigned using virtual void volatile wchar_t while xor xor_eq "
    "I NAN INFINITY HUGE_VAL NULL EOF EDOM ERANGE complex imaginary noreturn errno stdin stdout stderr linux "
    "unix "
    "i386 sqrt size_t ptrdiff_t max_align_t float_t double_t time_t clock_t div_t va_list va_start va_end "
    "va_arg "
    "va_copy aligned_alloc posix_memalign quick_exit DECIMAL_DIG SIZE_MAX SIZE_WIDTH";

// Those of the runtime, of stdint.h and of float.h.
constexpr std::array<std::string_view, 9> kReservedStarts{
    "surd_", "SURD_", "FLT_", "DBL_", "LDBL_", "PTRDIFF_", "WCHAR_", "WINT_", "SIG_ATOMIC_"};

/// Files and the definitions in Coq's Modules have names with separators.
std::string respelled(std::string name) {
  std::replace_if(
      name.begin(), name.end(), [](char c) { return c == '.' || c == ' '; }, '_');
  if (!name.empty()) std::replace(name.begin() + 1, name.end(), '-', '_');
  return plain_identifier(name, false);
}

std::string c_identifier(std::string_view name) {
  const std::string plain = respelled(std::string(name));
  const auto starts = [&](std::string_view start) { return plain.starts_with(start); };
  const auto ends = [&](std::string_view end) { return plain.ends_with(end); };
  const bool reserved =
      std::any_of(kReservedStarts.begin(), kReservedStarts.end(), starts) ||
      ((starts("int") || starts("uint")) && ends("_t")) ||
      ((starts("INT") || starts("UINT")) && (ends("_MIN") || ends("_MAX") || ends("_C") || ends("_WIDTH")));
  return reserved ? "x" + plain : plain;
}

std::string capitals(std::string text) {
  for (char& letter : text)
    letter = letter >= 'a' && letter <= 'z' ? static_cast<char>(letter - 'a' + 'A') : letter;
  return text;
}

}  // namespace

GlobalNames::GlobalNames(const Theory& theory, const std::string& stem)
    : names_(c_identifier), prefix_(stem + "_") {
  names_.reserve_words(kReserved);
  // Of `f?` and `f`, the second keeps its name.
  for (const bool unchanged : {true, false}) {
    for (const Function* function : theory.functions) {
      const std::string plain = respelled(fixed::full_name(*function));
      if ((plain == fixed::full_name(*function)) == unchanged)
        entries_[function].function = names_.fresh(prefix_ + plain);
    }
  }
  guard_ = names_.fresh(capitals(prefix_) + "H_INCLUDED");
  for (const Function* function : theory.functions) {
    FunctionNames& entry = entries_[function];
    entry.stack = names_.fresh(capitals(entry.function) + "_STACK");
    entry.filter = names_.fresh(entry.function + "_filter");
    entry.exact = names_.fresh(entry.function + "_exact");
  }
}

Interface::Interface(const fixed::Routine& routine, const GlobalNames& globals) : names(globals.all()) {
  std::vector<std::string> declared;
  const auto declare = [&](const fixed::Scalar& scalar, const char* pointer) {
    std::string name = names.fresh(scalar.name);
    declared.push_back((scalar.is_real() ? "double " : "int ") + (pointer + name));
    return name;
  };
  for (const fixed::Scalar& input : routine.inputs) inputs.push_back(declare(input, ""));
  for (std::size_t i = 0; i < routine.results.size() && !routine.is_test(); ++i)
    results.push_back(declare(routine.results[i], "*"));
  std::vector<std::string> all = inputs;
  all.insert(all.end(), results.begin(), results.end());
  parameters = declared.empty() ? "void" : join(declared, ", ");
  arguments = join(all, ", ");
}

}  // namespace surd::c
