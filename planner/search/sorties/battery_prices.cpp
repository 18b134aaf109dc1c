#include "planner/search/sorties/battery_prices.h"

namespace canopy {

namespace {

/// So many steps more raise a sortie's price by 1.
constexpr Ramp kBatterySoftness{25, 4};
/// Multipliers can catch up with the prices about this many times in a run, and by this share in one batch.
constexpr double kBatteryAdaptation = 30;
constexpr double kFastestBatteryAdaptation = 0.2;
constexpr double kHighestMultiplier = 10;

/// Durations waver about what the prices aim at, so that lies some steps below the endurance. The margin is
/// given up over the last part of the run.
constexpr double kMarginSteps = 2;
constexpr double kLargestMarginShare = 0.03;
constexpr double kMarginFadesOver = 0.1;

/// Fines are set in this last part of the run. Meanwhile, that of a sortie that stays too long grows by a
/// factor of e so many times.
constexpr double kFinedShare = 0.2;
constexpr double kFineGrowth = 20;
constexpr Ramp kLeastFine{0.3, 6};
constexpr double kHighestFine = 100;

} // namespace

BatteryPrices::BatteryPrices(const std::vector<double>& endurances, double unit) : m_unit(unit)
{
    for (const double endurance : endurances)
        m_sorties.push_back({endurance});
}

void BatteryPrices::reprice(const Progress& progress, int batchSize, const std::vector<double>& durations)
{
    const double left = 1 - progress.share();
    const double softness = kBatterySoftness.at(progress.share()) * m_unit;
    const double rate = std::min(kFastestBatteryAdaptation, kBatteryAdaptation * progress.shareOf(batchSize));
    const double fade = std::min(1.0, left / kMarginFadesOver);
    const double leastFine = kLeastFine.at(1 - left / kFinedShare);
    const double growth = std::exp(kFineGrowth * progress.shareOf(batchSize) / kFinedShare);
    m_halfStiffness = 0.5 / softness;
    for (int sortie = 0; sortie < sizeOf(m_sorties); ++sortie) {
        auto& [endurance, threshold, multiplier, fine] = m_sorties[sortie];
        const double margin = fade * std::min(kMarginSteps * m_unit, kLargestMarginShare * endurance);
        threshold = endurance - margin - multiplier * softness;
        const double price = std::max(0.0, durations[sortie] - threshold) / softness;
        multiplier = std::min(kHighestMultiplier, std::lerp(multiplier, price, rate));
        if (left <= kFinedShare)
            fine = std::clamp(durations[sortie] > endurance ? fine * growth : fine / growth, leastFine,
                              kHighestFine);
    }
}

} // namespace canopy
