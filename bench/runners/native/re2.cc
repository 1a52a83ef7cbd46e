// The runner for RE2. The which model uses RE2::Set.

#include <re2/re2.h>
#include <re2/set.h>

#include "runner.h"

class Re2 {
 public:
  static std::string version() { return RE2_VERSION; }

  explicit Re2(const Workload& w) : utf8_(w.unicode) {
    RE2::Options options(RE2::Quiet);
    options.set_case_sensitive(!w.ignore_case);
    options.set_encoding(w.unicode ? RE2::Options::EncodingUTF8 : RE2::Options::EncodingLatin1);
    if (w.model == "which") {
      compile_set(w, options);
      return;
    }
    re_.emplace(w.only_pattern(), options);
    if (!re_->ok()) throw std::runtime_error(re_->error());
    groups_.resize(re_->NumberOfCapturingGroups() + 1);
  }

  bool match(Text text) { return re_->Match(piece(text), 0, text.size(), RE2::UNANCHORED, nullptr, 0); }

  size_t count(Text text) {
    return sum(text, 1, [](Span) { return 1; });
  }

  size_t span_bytes(Text text) {
    return sum(text, 1, [](Span span) { return span.end - span.start; });
  }

  size_t groups(Text text) {
    return sum(text, groups_.size(), [&](Span) {
      size_t n = 0;
      for (const auto& group : groups_) n += group.data() != nullptr;
      return n;
    });
  }

  size_t which(Text text) {
    RE2::Set::ErrorInfo error{RE2::Set::kNoError};
    if (!set_->Match(piece(text), &matched_, &error) && error.kind != RE2::Set::kNoError) {
      throw std::runtime_error("RE2::Set ran out of memory");
    }
    return matched_.size();
  }

 private:
  static re2::StringPiece piece(Text text) { return {text.data(), text.size()}; }

  void compile_set(const Workload& w, RE2::Options options) {
    // A set has no engine to fall back on, so the default of 8 MB will not do.
    options.set_max_mem(int64_t{1} << 30);
    set_.emplace(options, RE2::UNANCHORED);
    for (const auto& pattern : w.patterns) {
      std::string error;
      if (set_->Add(pattern, &error) < 0) throw std::runtime_error(error);
    }
    if (!set_->Compile()) throw std::runtime_error("RE2::Set ran out of memory");
  }

  // sum asks RE2 for only the first n groups, since it is faster with fewer.
  template <class Value>
  size_t sum(Text text, int n, Value value) {
    auto find = [&](size_t at) -> std::optional<Span> {
      if (!re_->Match(piece(text), at, text.size(), RE2::UNANCHORED, groups_.data(), n)) return {};
      size_t start = groups_[0].data() - text.data();
      return Span{start, start + groups_[0].size()};
    };
    return sum_matches(text, utf8_, find, value);
  }

  bool utf8_;
  std::optional<RE2> re_;
  std::vector<re2::StringPiece> groups_;
  std::optional<RE2::Set> set_;
  std::vector<int> matched_;
};

int main(int argc, char** argv) { return serve<Re2>(argc, argv); }
