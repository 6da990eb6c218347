using System.Globalization;

namespace MtPrep.Tests;

/// <summary>All the text is model-written.</summary>
public sealed class NumberCheckTests
{
    [Theory]
    [InlineData("1 250,50", "1,250.50")]
    [InlineData("1.250,50", "1'250.5")]
    [InlineData("12,34,567", "1 234 567")]
    [InlineData("10 , 000 men and 3 . 5 tons", "10000 hommes et 3,5 tonnes")]
    [InlineData("1&nbsp;000", "1000")]
    [InlineData("٣٫٥ و ۱۲۵", "3.5 and 125")]
    [InlineData("１，２５０円", "१२५० yen")]
    [InlineData("𞥑𞥒𞥓", "123")]
    [InlineData("from .08 to .05", "de 0,08 à 0,05")]
    [InlineData("2½ or 3 1/4", "2,5 ou 3,25")]
    [InlineData("pages 5,120", "pages 5 et 120")]
    [InlineData("1.5 million", "1 500 000")]
    [InlineData("$1.5bn", "1.500 millones de dólares")]
    [InlineData("1.25 billion", "1.250 millones")]
    [InlineData("120 million", "1億2000万")]
    [InlineData("25 million", "2천500만")]
    [InlineData("38,500", "3万8千500")]
    [InlineData("1.5 million", "15 लाख")]
    [InlineData("20 million", "2 crore")]
    [InlineData("1998, with 25 men", "一九九八年，二十五人")]
    [InlineData("12 per cent of five", "12 p. 100 de 5")]
    [InlineData("twelve of 125", "12 sur 125")]
    [InlineData("In 1972.", "En mille neuf cent soixante-douze.")]
    [InlineData("650 pounds, at 80 degrees", "295 kg, par 26 degrés")]
    [InlineData("130 miles", "209 km (130 miles)")]
    public void One_number_may_be_written_in_many_ways(string one, string other) => Found.NothingEitherWay(one, other);

    [Theory]
    [InlineData("09 h 05", "9:05")]
    [InlineData("9.05 Uhr", "9:05")]
    [InlineData("8.30pm", "20.30 Uhr")]
    [InlineData("3 p.m.", "15:00")]
    [InlineData("12:30 a.m.", "0 h 30")]
    [InlineData("at 2300", "à 23 h")]
    [InlineData("10/03/2018", "2018-10-03")]
    [InlineData("October 3, 2018", "03.10.2018")]
    [InlineData("october 25 , 1413", "1413年10月25日")]
    [InlineData("5 people in October", "10월에 다섯 명")]
    [InlineData("the 1990s", "les années 90")]
    [InlineData("2018-19", "2018-2019")]
    [InlineData("the 21st and the 3rd", "le 21e et le 3e")]
    [InlineData("two in the 19th century", "2 au XIXe siècle")]
    [InlineData("19th century", "1800-talet")]
    [InlineData("in 2018", "平成30年")]
    [InlineData("in 2018", "พ.ศ. 2561")]
    public void So_may_a_date_or_a_time(string one, string other) => Found.NothingEitherWay(one, other);

    [Theory]
    [InlineData("Prenez 5 mg", "Take 50 mg", "Number 50")]
    [InlineData("Le taux est de 5 %.", "The rate is 50%.", "Number 50")]
    [InlineData("C'est 10 km, M. Roy.", "It is 100 km, Mr Roy.", "Number 100")]
    [InlineData("Der Preis ist 50 Euro.", "The price is 500 euros.", "Number 500")]
    [InlineData("5 mg", "5000 mg", "Number 5000")]
    [InlineData("5 mg", "17 mg", "Number 17")]
    [InlineData("1998 mg", "98 mg", "Number 98")]
    [InlineData("12.5 ml", "1,25 ml", "Number 1,25")]
    [InlineData("1.5", "5,1", "Number 5,1")]
    [InlineData("1,000", "1,00", "Number 1,00")]
    [InlineData("1,250 men", "1,25 Mann", "Number 1,25")]
    [InlineData("16,000 men", "16 00 hommes", "Number 16")]
    [InlineData("5, 5 and 7", "7, 5 et 6", "Number 6")]
    [InlineData("3 of 384 in 2018", "en 2018, trois sur 348", "Number 348")]
    [InlineData("9:05", "09 h 50", "Number 50")]
    [InlineData("3 p.m.", "16 h", "Number 16")]
    [InlineData("5 million", "5000万", "Number 5000万")]
    [InlineData("10月3日", "11월 3일", "Number 11")]
    [InlineData("I saw 12", "J’en ai vu 1", "Number 1")]
    [InlineData("300 km (190 miles)", "307 km", "Number 307")]
    [InlineData("40 miles", "400 km", "Number 400")]
    [InlineData("At least 384 people died.", "Des gens sont morts.", "Number -384")]
    [InlineData("It was 12 then.", "Il en avait 12 en 1997.", "Number 1997")]
    [InlineData("25 €", "$25", "Currency $")]
    [InlineData("25 EUR", "25 USD", "Currency USD")]
    [InlineData("£5 and $6", "5 £ et 6 £", "Currency £")]
    public void A_changed_number_is_found(string source, string target, string spans) =>
        Assert.Equal(spans, Found.Spans(source, target));

    [Theory]
    [InlineData("$25", "25 dollars")]
    [InlineData("$25", "25 USD")]
    [InlineData("25 €", "EUR 25")]
    [InlineData("£5 ($6)", "5 livres (6 $)")]
    public void A_currency_may_be_a_sign_a_code_or_a_word(string one, string other) => Found.NothingEitherWay(one, other);

    [Fact]
    public void A_number_equals_itself_in_every_style_and_no_other()
    {
        (string Group, string Point)[] styles = [("", "."), (",", "."), (".", ","), (" ", ","), ("\u202F", ","), ("'", ".")];
        var random = new Random(1);
        string Write(int cents)
        {
            (string group, string point) = styles[random.Next(styles.Length)];
            var format = new NumberFormatInfo { NumberGroupSeparator = group, NumberDecimalSeparator = point };
            return $"{(cents / 100m).ToString("N2", format)} kg";
        }

        for (int round = 0; round < 2000; round++)
        {
            int cents = random.Next(1, (int)Math.Pow(10, random.Next(2, 10)));
            Assert.Empty(Found.In(Write(cents), Write(cents)));
            Assert.Single(Found.In(Write(cents), Write(cents + random.Next(1, 1000))));
        }
    }
}
