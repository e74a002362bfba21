//! The sheet `Предприятие`: who the report is about, and the settings that hold for the whole site.

use super::{Column, Layout, Sheet, Text};
use crate::reference::pollutants::Country;
use chrono::NaiveDate;

pub(crate) static SHEET: Sheet = Sheet::new(Layout::Parameters, "facility", "Предприятие")
    .about("Реквизиты для отчёта и настройки расчёта.", "The report's particulars and the site's settings.")
    .with_columns(&[
        &NAME,
        &TAXPAYER_ID,
        &ADDRESS,
        &YEAR,
        &AUTHOR,
        &DATE,
        &SOLID_NOX_ROOT,
        &WASTEWATER_EXPONENT,
        &CATALOG,
        &STRATIFICATION,
        &AIR_TEMP,
        &TERRAIN,
    ]);

pub(crate) const NAME: Column<Text> = Column::text("name", "Наименование")
    .also(&["Наименование предприятия", "Название"])
    .hint("Если пусто — имя файла.", "If blank, the file's name.");
pub(crate) const TAXPAYER_ID: Column<Text> =
    Column::text("taxpayer_id", "УНП").hint("Учётный номер плательщика.", "The taxpayer's number.");
pub(crate) const ADDRESS: Column<Text> =
    Column::text("address", "Адрес").hint("Адрес площадки.", "The site's address.");
pub(crate) const YEAR: Column<f64> = Column::number("year", "Отчётный год", "", "год")
    .range(1990.0, 2200.0)
    .whole()
    .hint("Год, за который взяты расходы.", "The year that the amounts are for.");
pub(crate) const AUTHOR: Column<Text> =
    Column::text("author", "Исполнитель").hint("Кто выполнил расчёт.", "Who made the calculation.");
pub(crate) const DATE: Column<NaiveDate> =
    Column::date("date", "Дата расчёта").hint("Если пусто — сегодняшняя.", "If blank, today.");
pub(crate) const SOLID_NOX_ROOT: Column<f64> =
    Column::number("solid_nox_root", "Корень в формуле NOx твёрдого топлива", "", "r")
        .one_of(&[4.0, 2.0])
        .default(4.0)
        .hint(
            "Степень корня в спорной формуле (20). Пока не задана, отчёт показывает оба результата.",
            "The root in the disputed formula (20). Until it is given, the report shows both results.",
        );
pub(crate) const WASTEWATER_EXPONENT: Column<f64> =
    Column::number("wastewater_exponent", "Показатель степени в формуле очистных", "", "e")
        .one_of(&[10.0, 7.0])
        .default(10.0)
        .hint(
            "Множитель 10⁻¹⁰ или 10⁻⁷ в спорной формуле (51). Пока не задан, отчёт показывает оба результата.",
            "The factor 10⁻¹⁰ or 10⁻⁷ in the disputed formula (51). Until it is given, the report shows both results.",
        );
pub(crate) const CATALOG: Column<Country> =
    Column::choice("catalog", "Перечень веществ").default_choice("Беларусь").hint(
        "Чьи ПДК и классы опасности применять. На выбросы не влияет.",
        "Whose limits and hazard classes apply. It changes no emission.",
    );
pub(crate) const STRATIFICATION: Column<f64> = Column::number("stratification", "Коэффициент A", "", "A")
    .also(&["Коэффициент стратификации", "Коэффициент стратификации атмосферы"])
    .range(100.0, 300.0)
    .default(140.0)
    .hint(
        "Коэффициент стратификации атмосферы для листа «Рассеивание». Для Беларуси 140; в России зависит от региона.",
        "The stratification coefficient, for the sheet «Рассеивание». 140 in Belarus; in Russia it depends on the region.",
    );
pub(crate) const AIR_TEMP: Column<f64> =
    Column::number("air_temp", "Температура воздуха", "°C", "T_в").range(-60.0, 50.0).hint(
        "Нужна для листа «Рассеивание»: средняя максимальная температура самого жаркого месяца.",
        "Needed for the sheet «Рассеивание»: the mean daily maximum of the hottest month.",
    );
pub(crate) const TERRAIN: Column<f64> =
    Column::number("terrain", "Коэффициент рельефа", "", "η").range(1.0, 4.0).default(1.0).hint(
        "Для листа «Рассеивание». На ровной местности (перепад высот до 50 м на 1 км) равен 1.",
        "For the sheet «Рассеивание». It is 1 on level ground (up to 50 m of rise in 1 km).",
    );
