// Times QuantLib, Boost and GSL as the table times us: 256 points a call into one buffer, over 2^20 indices.
// Prints "key, library, nanoseconds per coordinate", separated by tabs.
#include <algorithm>
#include <boost/random/faure.hpp>
#include <boost/random/sobol.hpp>
#include <boost/version.hpp>
#include <chrono>
#include <cstdio>
#include <gsl/gsl_qrng.h>
#include <gsl/gsl_version.h>
#include <memory>
#include <ql/math/randomnumbers/faurersg.hpp>
#include <ql/math/randomnumbers/haltonrsg.hpp>
#include <ql/math/randomnumbers/latticersg.hpp>
#include <ql/math/randomnumbers/latticerules.hpp>
#include <ql/math/randomnumbers/sobolrsg.hpp>
#include <ql/version.hpp>
#include <string>
#include <vector>

namespace {

constexpr int pointsPerCall = 256;

// `start` returns a function that writes the next point.
template <class Start>
void report(const char* family, int dimensions, const std::string& library, Start start) {
    // The widest points stop sooner to keep the run short; small indices favour the peer.
    const int points = dimensions > 52 ? 1 << 16 : 1 << 20;
    std::vector<double> buffer(pointsPerCall * dimensions);
    double best = 1e300;
    for (int round = 0; round < 3; ++round) {
        auto next = start();
        const auto began = std::chrono::steady_clock::now();
        for (int i = 0; i < points; ++i) {
            next(&buffer[i % pointsPerCall * dimensions]);
            asm volatile("" : : "r"(buffer.data()) : "memory");
        }
        best = std::min(best, std::chrono::duration<double, std::nano>(std::chrono::steady_clock::now() - began).count());
    }
    std::printf("%s %d\t%s\t%g\n", family, dimensions, library.c_str(), best / points / dimensions);
}

template <class Generator>
auto fromQuantLib(Generator generator) {
    return [generator](double* point) mutable {
        const auto& values = generator.nextSequence().value;
        std::copy(values.begin(), values.end(), point);
    };
}

template <class Engine>
auto fromBoost(int dimensions, double scale) {
    return [engine = Engine(dimensions), dimensions, scale](double* point) mutable {
        for (int j = 0; j < dimensions; ++j) {
            point[j] = engine() * scale;
        }
    };
}

}  // namespace

int main() {
    using namespace QuantLib;
    const std::string quantLib = "QuantLib " QL_VERSION, boostName = "Boost " BOOST_LIB_VERSION;
    for (int s : {2, 4, 12, 52, 360}) {
        report("Halton", s, "GSL " GSL_VERSION, [s] {
            std::shared_ptr<gsl_qrng> generator(gsl_qrng_alloc(gsl_qrng_halton, s), gsl_qrng_free);
            return [generator](double* point) { gsl_qrng_get(generator.get(), point); };
        });
        report("Halton", s, quantLib, [s] { return fromQuantLib(HaltonRsg(s, 0, false, false)); });
        report("Faure", s, quantLib, [s] { return fromQuantLib(FaureRsg(s)); });
        report("Faure", s, boostName, [s] { return fromBoost<boost::random::faure>(s, 1); });
        report("Lattice", s, quantLib, [s] {
            const int size = 1 << 20;
            std::vector<Real> vector;
            LatticeRule::getRule(LatticeRule::A, vector, size);
            return fromQuantLib(LatticeRsg(s, vector, size));
        });
        report("Sobol", s, quantLib, [s] { return fromQuantLib(SobolRsg(s, 0, SobolRsg::JoeKuoD6)); });
        report("Sobol", s, boostName, [s] { return fromBoost<boost::random::sobol>(s, 0x1p-64); });
    }
}
