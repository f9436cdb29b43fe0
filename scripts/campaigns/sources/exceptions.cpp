// Evaluates random expression trees that throw, and prints what was computed, caught and destroyed.
// Values are computed before a call that may throw, and again in the handlers and destructors.

#include <cstdint>
#include <cstdio>
#include <exception>

namespace {

struct Ledger {
  uint64_t Digest = 0;
  unsigned Live = 0, Caught = 0;
  void note(uint64_t Value) { Digest = (Digest ^ Value) * 1099511628211u + Live; }
} Books;

struct Dice {
  uint64_t State;
  unsigned roll(unsigned Sides) {
    State = State * 6364136223846793005u + 1442695040888963407u;
    return (State >> 33) % Sides;
  }
};

struct Failure {
  explicit Failure(unsigned Code) : Code(Code) {}
  virtual ~Failure() { Books.note(Code); }
  unsigned Code;
};
struct ByZero : Failure {
  using Failure::Failure;
};
struct TooLarge : Failure {
  using Failure::Failure;
};

struct Scope {
  unsigned Slots[4];
  unsigned Depth;
};

class Descent {
public:
  explicit Descent(Scope &S) : S(S), Entered(S.Slots[S.Depth % 4]) { ++S.Depth; }
  ~Descent() {
    --S.Depth;
    Books.note(S.Slots[S.Depth % 4] - Entered + std::uncaught_exceptions());
  }

private:
  Scope &S;
  unsigned Entered;
};

struct Node {
  Node() { ++Books.Live; }
  virtual ~Node() { --Books.Live; }
  virtual unsigned evaluate(Scope &S) const = 0;
};

class Tree {
public:
  Tree(Dice &D, unsigned Height);
  Tree(const Tree &) = delete;
  ~Tree() { delete Root; }
  unsigned operator()(Scope &S) const {
    Descent Guard(S);
    return Root->evaluate(S);
  }

private:
  Node *Root;
};

struct Variable : Node {
  explicit Variable(unsigned Index) : Index(Index) {}
  unsigned evaluate(Scope &S) const override { return S.Slots[Index]++ % 7; }
  unsigned Index;
};

struct Pair : Node {
  Pair(Dice &D, unsigned Height) : Left(D, Height), Right(D, Height), Index(D.roll(4)) {
    if (D.roll(200) == 0)
      throw Height;
  }
  Tree Left, Right;
  unsigned Index;
};

struct Quotient : Pair {
  using Pair::Pair;
  unsigned evaluate(Scope &S) const override {
    unsigned Top = Left(S) + S.Slots[Index], Bottom = Right(S);
    if (Bottom == 0)
      throw ByZero(Top + S.Slots[Index]);
    return Top / Bottom + Top % Bottom;
  }
};

struct Product : Pair {
  using Pair::Pair;
  unsigned evaluate(Scope &S) const override {
    unsigned A = Left(S), B = Right(S), Result;
    if (__builtin_mul_overflow(A, B, &Result) || A * B > 400)
      throw TooLarge(A * B);
    return S.Slots[Index] = Result;
  }
};

struct Retry : Pair {
  using Pair::Pair;
  unsigned evaluate(Scope &S) const override {
    unsigned Before = S.Slots[Index] * 3 + Index;
    for (unsigned Round = 0, Twin = 0; Round < 3; ++Round, ++Twin) {
      try {
        return Left(S) + (S.Slots[Index] * 3 + Index - Before) % 5;
      } catch (const ByZero &Error) {
        ++Books.Caught;
        Books.note(Error.Code + S.Slots[Index] * 3 + Index + Twin);
      } catch (Failure &Error) {
        Error.Code += Round * Before;
        if (Error.Code % 2)
          throw;
        S.Slots[Index] = Twin * Before % 11;
      }
    }
    return Right(S) + S.Slots[Index] % 3;
  }
};

Tree::Tree(Dice &D, unsigned Height) {
  switch (Height == 0 ? 0 : D.roll(5)) {
  case 0:
    Root = new Variable(D.roll(4));
    break;
  case 1:
    Root = new Quotient(D, Height - 1);
    break;
  case 2:
    Root = new Product(D, Height - 1);
    break;
  default:
    Root = new Retry(D, Height - 1);
  }
}

} // namespace

int main() {
  for (unsigned Seed = 0; Seed < 300; ++Seed) {
    Dice D{Seed};
    Scope S{{D.roll(9), D.roll(9), D.roll(9), D.roll(9)}, 0};
    try {
      std::printf("value %u", Tree(D, 4)(S));
    } catch (const Failure &Error) {
      std::printf("failure %u", Error.Code);
    } catch (unsigned Height) {
      std::printf("unbuilt %u", Height);
    }
    std::printf(" %u %u %llx\n", S.Depth, Books.Caught, (unsigned long long)Books.Digest);
  }
  return Books.Live != 0;
}
