//! Dust from handling and storing bulk materials: the railway guide's formulas (41)-(44), which are also
//! (16)-(19) of ТКП 17.08-17-2012. Each document brings its own coefficients and citations.

use crate::formula::{Citation, Num};

/// The coefficients that handling and storage share.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Exposure {
    /// K2, by the wind speed.
    pub wind: Num,
    /// K3, by how open the place is.
    pub shelter: Num,
    /// K4, by the material's moisture.
    pub moisture: Num,
    /// K5, by the size of its lumps.
    pub lumps: Num,
}

/// Loading or unloading.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Handling {
    /// K1, the share of the mass that becomes airborne.
    pub dust_share: Num,
    /// K6, by the height of the drop.
    pub drop: Num,
    /// One unit's greatest load in 20 minutes, kg.
    pub peak_load: Num,
    /// The row's t/year.
    pub throughput: Num,
}

/// A heap in the wind.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Storage {
    /// What the wind takes from the surface, g/(m²·s).
    pub blow_off: Num,
    /// K2U, by the wind that is exceeded 5 % of the time.
    pub peak_wind: Num,
    /// Of one heap, m².
    pub surface: Num,
    pub days: Num,
    /// The row's heaps.
    pub count: Num,
}

impl Handling {
    /// The г/с of one unit and the т/год of the row, cited as `rate` and `yearly`.
    pub fn dust(self, exposure: Exposure, rate: Citation, yearly: Citation) -> (Num, Num) {
        let Exposure { wind, shelter, moisture, lumps } = exposure;
        let share = self.dust_share * wind * shelter * moisture * lumps * self.drop;
        (
            rate.rate().case("п", "пересыпка").of(share * self.peak_load / 1.2),
            yearly.yearly().case("п", "пересыпка").of(share * self.throughput),
        )
    }
}

impl Storage {
    /// The г/с of one heap and the т/год of the row, cited as `rate` and `yearly`.
    pub fn dust(self, exposure: Exposure, rate: Citation, yearly: Citation) -> (Num, Num) {
        let Exposure { wind, shelter, moisture, lumps } = exposure;
        let Self { blow_off, peak_wind, surface, days, count } = self;
        (
            rate.rate().case("х", "хранение").of(blow_off * wind * shelter * moisture * lumps * surface),
            yearly.yearly().case("х", "хранение").of(0.0864
                * blow_off
                * peak_wind
                * shelter
                * moisture
                * lumps
                * surface
                * days
                * count),
        )
    }
}
