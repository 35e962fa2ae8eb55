// Times QuantLib's Monte Carlo engine, with its Sobol' sequence and Brownian bridge, to a given error on an Asian call.
// That engine gives no error estimate, so it is told when to stop: at the first 2^k - 1 paths from which it stays within
// the tolerance. Prints "key, library, nanoseconds", separated by tabs.
#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <ql/exercise.hpp>
#include <ql/instruments/asianoption.hpp>
#include <ql/pricingengines/asian/mc_discr_arith_av_price.hpp>
#include <ql/quotes/simplequote.hpp>
#include <ql/termstructures/volatility/equityfx/blackconstantvol.hpp>
#include <ql/termstructures/yield/flatforward.hpp>
#include <ql/time/calendars/nullcalendar.hpp>
#include <ql/time/daycounters/actual364.hpp>
#include <ql/version.hpp>
#include <vector>

namespace {

using namespace QuantLib;

// The same contract as WeeklyAsianCall in Models.cs.
constexpr int fixings = 52;
constexpr double spot = 100, strike = 100, rate = 0.05, volatility = 0.2, tolerance = 0.001;
constexpr int mostBits = 18;

double price(int bits, bool withControl) {
    const Date today(1, January, 2025);
    Settings::instance().evaluationDate() = today;
    const auto flat = [&](double level) { return Handle<YieldTermStructure>(ext::make_shared<FlatForward>(today, level, Actual364())); };
    const auto process = ext::make_shared<BlackScholesMertonProcess>(
        Handle<Quote>(ext::make_shared<SimpleQuote>(spot)), flat(0), flat(rate),
        Handle<BlackVolTermStructure>(ext::make_shared<BlackConstantVol>(today, NullCalendar(), volatility, Actual364())));

    std::vector<Date> dates;
    for (int week = 1; week <= fixings; ++week) {
        dates.push_back(today + 7 * week);
    }

    DiscreteAveragingAsianOption option(Average::Arithmetic, 0, 0, dates, ext::make_shared<PlainVanillaPayoff>(Option::Call, strike),
                                        ext::make_shared<EuropeanExercise>(dates.back()));
    option.setPricingEngine(MakeMCDiscreteArithmeticAPEngine<LowDiscrepancy>(process)
                                .withBrownianBridge()
                                .withControlVariate(withControl)
                                .withSamples((1 << bits) - 1));
    return option.NPV();
}

}  // namespace

int main() {
    const double reference = price(mostBits + 1, true);
    int bits = mostBits;
    while (std::abs(price(bits - 1, false) - reference) <= tolerance) {
        --bits;
    }

    double best = 1e300;
    for (int round = 0; round < 3; ++round) {
        const auto began = std::chrono::steady_clock::now();
        const double found = price(bits, false);
        best = std::min(best, std::chrono::duration<double, std::nano>(std::chrono::steady_clock::now() - began).count());
        if (std::abs(found - reference) > tolerance) {
            std::fprintf(stderr, "QuantLib did not reach the tolerance. Raise mostBits.\n");
            return 1;
        }
    }

    std::printf("Asian\tQuantLib " QL_VERSION " (%.5f from %d paths)\t%g\n", price(bits, false), (1 << bits) - 1, best);
}
