// Runs generators that nest, throw, are dropped half-way and move between threads.
// What a generator read before it was suspended has often changed when it is resumed.

#include <coroutine>
#include <cstdio>
#include <exception>
#include <pthread.h>

namespace {

unsigned Shared[4];
unsigned Cleanups;
thread_local unsigned PerThread = 1;

class Generator {
public:
  struct promise_type {
    Generator get_return_object() { return Generator(Handle::from_promise(*this)); }
    std::suspend_always initial_suspend() { return {}; }
    std::suspend_always final_suspend() noexcept { return {}; }
    std::suspend_always yield_value(unsigned Yielded) {
      Value = Yielded;
      return {};
    }
    void return_void() {}
    void unhandled_exception() { Error = std::current_exception(); }
    unsigned Value = 0;
    std::exception_ptr Error;
  };

  Generator(Generator &&Other) : Frame(Other.Frame) { Other.Frame = nullptr; }
  ~Generator() {
    if (Frame)
      Frame.destroy();
  }
  bool next() {
    Frame.resume();
    if (Frame.promise().Error)
      std::rethrow_exception(Frame.promise().Error);
    return !Frame.done();
  }
  unsigned value() const { return Frame.promise().Value; }

private:
  using Handle = std::coroutine_handle<promise_type>;
  explicit Generator(Handle Frame) : Frame(Frame) {}
  Handle Frame;
};

struct Cleanup {
  ~Cleanup() { Cleanups = Cleanups * 31 + *Watched; }
  const unsigned *Watched;
};

Generator walk(unsigned Start, unsigned Slot) {
  unsigned Here = Start, Twin = Start, Last = 0;
  Cleanup Guard{&Here};
  while (Here != 1) {
    co_yield Here * 3 + Shared[Slot];
    if (Shared[Slot] % 61 == 60)
      throw Here * 3 + Shared[Slot];
    co_yield Twin * 3 + Shared[Slot] - Last;
    Last = Here;
    Here = Here % 2 ? Here * 3 + 1 : Here / 2;
    Twin = Twin % 2 ? Twin * 3 + 1 : Twin / 2;
  }
}

Generator windows(Generator Source, unsigned Slot) {
  unsigned Window[3] = {};
  Cleanup Guard{&Window[1]};
  for (unsigned Count = 0;; ++Count) {
    bool Failed = false;
    try {
      if (!Source.next())
        co_return;
      Window[Count % 3] = Source.value();
    } catch (unsigned Code) {
      Window[Count % 3] = Code + Shared[Slot];
      Failed = true;
    }
    Shared[Slot] += Window[Count % 3] % 5;
    co_yield Window[0] + Window[1] + Window[2] + Shared[Slot];
    if (Failed)
      throw Window[Count % 3] + Shared[Slot];
  }
}

Generator migrate() {
  for (;;) {
    PerThread += 2;
    co_yield PerThread;
    PerThread *= 3;
    co_yield PerThread;
  }
}

void *resume(void *Argument) {
  static_cast<Generator *>(Argument)->next();
  return nullptr;
}

} // namespace

int main() {
  for (unsigned Start = 2; Start < 120; ++Start) {
    unsigned Digest = 0;
    try {
      Generator Sums = windows(windows(walk(Start, Start % 4), Start % 3), 1);
      for (unsigned Step = 0; Step < Start && Sums.next(); ++Step) {
        Digest = Digest * 33 + Sums.value();
        Shared[Step % 4] ^= Digest % 16;
      }
    } catch (unsigned Code) {
      Digest = ~Code;
    }
    std::printf("%x %x\n", Digest, Cleanups);
  }
  Generator Traveller = migrate();
  for (unsigned Step = 0; Step < 12; ++Step) {
    pthread_t Thread;
    if (Step % 3)
      Traveller.next();
    else if (pthread_create(&Thread, nullptr, resume, &Traveller) || pthread_join(Thread, nullptr))
      return 1;
    std::printf("%u %u\n", Traveller.value(), PerThread);
  }
}
