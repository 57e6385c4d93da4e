#include <fmt/core.h>

#include "read/pvs/elaborator.hpp"

// A function whose heading can be read, but not its body, still has calls. Each is an opaque value.

namespace surd::pvs {
namespace {

bool has_no_plain_body(const Declaration& declaration) {
  return declaration.value == nullptr || declaration.kind == Declaration::Kind::Recursive;
}

}  // namespace

bool Elaborator::may_be_opaque(const Entry& entry) const {
  const Scope& scope = *entry.scope;
  const bool listed_only =
      scope.is_builtin() && (scope.name() == "prelude" || scope.name().starts_with("surd_"));
  return own_library_ && !listed_only && entry.role == Entry::Role::Plain &&
         entry.declaration->formals.empty() && entry.declaration->kind != Declaration::Kind::Macro;
}

/// How many a call takes. Where there is no body to put them into, those of the declared type count too.
std::size_t Elaborator::argument_lists(const Entry& entry) const {
  std::size_t count = entry.declaration->parameters.size();
  if (!may_be_opaque(entry) || !has_no_plain_body(*entry.declaration)) return count;
  for (const TypeExpr* type = entry.declaration->type; type->kind == TypeExpr::Kind::Function;
       type = type->other)
    ++count;
  return count;
}

const Function* Elaborator::callee(const Entry& entry, const Location& place) {
  if (&entry == progress_->recursive) return progress_->stand_in;
  if (!may_be_opaque(entry)) return function(entry);
  const Function* read = nullptr;
  try {
    if (!may_recur(entry)) refuse_kind(entry, place);
    read = function(entry);
  } catch (const Error& error) {
    if (!error.is_unsupported()) throw;
    const Function* made =
        opaque(entry, entry.declaration->value == nullptr ? "it has no definition that surd can read"
                                                          : error.what());
    if (made == nullptr) throw;
    return made;
  }
  // The tests inside another library's sine are no business of its caller.
  const std::string& library = entry.scope->library();
  if (!read->body->has_opaque || library.empty() || library == *own_library_) return read;
  const Function* made =
      opaque(entry, fmt::format("the library {} does not define it by arithmetic", library));
  return made != nullptr ? made : read;
}

/// None if its heading cannot be read either.
const Function* Elaborator::opaque(const Entry& entry, const std::string& obstacle) {
  if (const auto known = opaque_.find(&entry); known != opaque_.end()) return known->second;
  try {
    const Function* made = attempt(entry, obstacle);
    return opaque_[&entry] = made;
  } catch (const Error& error) {
    if (!error.is_unsupported()) throw;
    return nullptr;
  }
}

}  // namespace surd::pvs
