#include "emitters/smt/term_text.hpp"

#include <algorithm>

#include "certificate/format.hpp"
#include "core/share.hpp"

namespace surd::solver_output {
namespace {

class DagWriter {
 public:
  DagWriter(const Vocabulary& vocabulary, const Names& taken) : vocabulary_(vocabulary), names_(&taken) {}

  /// Terms that do not need each other share a let, which keeps the nesting low.
  std::string text(Term root) {
    std::vector<TermList> layers;
    for (Term shared : shared_subterms(root, [&](Term term) { return is_short(term); })) {
      const std::size_t layer = layers_under(shared);
      layers.resize(std::max(layers.size(), layer + 1));
      layers[layer].push_back(shared);
      layers_[shared] = layer + 1;
    }
    for (const TermList& layer : layers) {
      for (Term shared : layer) {
        const std::string name = names_.numbered("t");
        out_.append(shared == layer.front() ? "(let ((" : "\n        (").append(name) += ' ';
        write(shared);
        out_ += ')';
        bound_.emplace(shared, name);
      }
      out_ += ")\n  ";
    }
    write(root);
    return out_.append(layers.size(), ')');
  }

 private:
  bool is_short(Term term) const {
    return vocabulary_.written.contains(term) || (term->op == Op::Neg && term->args[0]->args.empty());
  }

  std::size_t layers_under(Term term) const {
    if (const auto found = layers_.find(term); found != layers_.end()) return found->second;
    if (is_short(term)) return 0;
    std::size_t most = 0;
    for (Term arg : term->args) most = std::max(most, layers_under(arg));
    return most;
  }

  const std::string* name_of(Term term) const {
    for (const auto* table : {&bound_, &vocabulary_.written}) {
      if (const auto found = table->find(term); found != table->end()) return &found->second;
    }
    return nullptr;
  }

  std::string_view head(Term term) const {
    switch (term->op) {
      case Op::Call: return vocabulary_.functions.at(term->callee);
      case Op::Neg: return "-";
      case Op::NotEqual: return vocabulary_.syntax.not_equal();
      case Op::Implies: return "=>";
      case Op::If: return "ite";
      default: return operator_name(term->op);
    }
  }

  void write(Term term) {
    if (const std::string* name = name_of(term)) {
      out_ += *name;
    } else if (term->op == Op::Number) {
      out_ += vocabulary_.syntax.number(mpq_class(*term->number));
    } else if (term->args.empty()) {
      out_ += head(term);
    } else {
      out_.append("(").append(head(term));
      write_operands(term);
      out_ += ')';
    }
  }

  /// (+ (+ a b) c) is written (+ a b c).
  void write_operands(Term term) {
    const Op op = term->op;
    const bool row = op == Op::Add || op == Op::Sub || op == Op::Mul || op == Op::And || op == Op::Or;
    for (std::size_t i = 0; i < term->args.size(); ++i) {
      Term arg = term->args[i];
      if (row && i == 0 && arg->op == op && name_of(arg) == nullptr) {
        write_operands(arg);
      } else {
        out_ += ' ';
        write(arg);
      }
    }
  }

  const Vocabulary& vocabulary_;
  Names names_;
  std::unordered_map<Term, std::size_t> layers_;
  std::unordered_map<Term, std::string> bound_;
  std::string out_;
};

}  // namespace

std::string term_text(const Vocabulary& vocabulary, const Names& taken, Term term) {
  return DagWriter(vocabulary, taken).text(term);
}

}  // namespace surd::solver_output
