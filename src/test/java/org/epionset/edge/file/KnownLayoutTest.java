package org.epionset.edge.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import org.epionset.program.cli.Tidied;
import org.junit.jupiter.api.Test;

/** The publishers' headers, over invented figures. */
class KnownLayoutTest {
  @Test
  void fluViewHasMmwrWeeksAndWritesUnsurveyedOnesAsZeroOfZero() {
    Tidied file =
        Tidied.text(
            """
            PERCENTAGE OF VISITS FOR INFLUENZA-LIKE-ILLNESS
            REGION TYPE,REGION,YEAR,WEEK,% WEIGHTED ILI,AGE 0-4,ILITOTAL,NUM. OF PROVIDERS,TOTAL PATIENTS
            National,X,2014,53,1.5,X,30,4,2000
            National,X,2015,1,0,X,0,0,0
            """);
    assertThat(file.rows()).containsExactly("National,2015-01-03,30,2000", "National,2015-01-10,");
    assertThat(file.notes()).contains("CDC FluView ILINet", "header on line 2", "'0 of 0'");
  }

  @Test
  void clinicalLaboratoriesCountBothTypes() {
    String file =
        """
        "Data from clinical laboratories, by week."
        REGION TYPE,REGION,YEAR,WEEK,TOTAL SPECIMENS,TOTAL A,TOTAL B,PERCENT POSITIVE,PERCENT A,PERCENT B
        States,Iowa,2017,41,200,3,1,2,1.5,0.5
        States,Utah,2017,41,X,X,X,X,X,X
        """;
    assertThat(Tidied.text(file).rows())
        .containsExactly("Iowa,2017-10-14,4,200", "Utah,2017-10-14,");
    assertThat(Tidied.text(file, "--cases", "percent positive").rows())
        .contains("Iowa,2017-10-14,2");
  }

  @Test
  void fluSightIsReadByLocationName() {
    Tidied file =
        Tidied.text(
            """
            "date","location","location_name","value","weekly_rate"
            2024-01-13,"20","Kansas",7,0.2
            2024-01-06,"20","Kansas",NA,NA
            """);
    assertThat(file.rows()).containsExactly("Kansas,2024-01-06,", "Kansas,2024-01-13,7");
    assertThat(file.notes()).contains("FluSight", "MMWR weeks");
  }

  @Test
  void rkiAgeGroupsAreNeverSummed() {
    String file =
        """
        Meldewoche\tRegion\tRegion_Id\tAltersgruppe\tFallzahl\tInzidenz
        2020-W01\tBremen\t04\t00+\t9\t1.3
        2020-W01\tBremen\t04\t60+\t2\t1.1
        """;
    assertThat(Tidied.text(file).refusal())
        .contains("lines 2 and 3", "differ in 'Altersgruppe'.", "--where 'Altersgruppe=00+'");
    Tidied all = Tidied.text(file, "--where", "Altersgruppe=00+");
    assertThat(all.rows()).containsExactly("Bremen,2020-01-05,9");
    assertThat(all.notes()).contains("RKI");
  }

  @Test
  void survStatLeavesZerosEmpty() {
    String weeksAcross =
        """
        "Krankheit"\t"Meldejahr mit -woche"
        ""\t"2004-KW52"\t"2004-KW53"
        ""\t""\t""
        "Masern"\t""\t"3"
        "Pest"\t""\t""
        """;
    assertThat(Tidied.bytes(weeksAcross.getBytes(StandardCharsets.UTF_16)).rows())
        .containsExactly(
            "Masern,2004-12-26,0", "Masern,2005-01-02,3", "Pest,2004-12-26,0", "Pest,2005-01-02,0");
    String regionsAcross =
        """
        "Year and week of notification"\t"State"
        ""\t"Bavaria"\t"Berlin"
        "2019-w01"\t"4"\t""
        "2019-w02"\t""\t""
        """;
    assertThat(Tidied.text(regionsAcross).rows())
        .containsExactly(
            "Bavaria,2019-01-06,4",
            "Bavaria,2019-01-13,0",
            "Berlin,2019-01-06,0",
            "Berlin,2019-01-13,0");
  }

  @Test
  void survStatMayHaveWeeksDownAndYearsAcross() {
    String file =
        """
        "Meldewoche"\t"Meldejahr"
        ""\t"2019"\t"2020"
        "01"\t""\t"6"
        "52"\t"5"\t""
        "53"\t""\t"2"
        """;
    assertThat(Tidied.text(file).rows())
        .startsWith("all,2019-12-29,5", "all,2020-01-05,6")
        .endsWith("all,2020-12-27,0", "all,2021-01-03,2");
  }

  @Test
  void ervissKeepsItsIndicatorsApart() {
    String file =
        """
        survtype,countryname,yearweek,indicator,age,value
        primary care syndromic,Malta,2024-W02,ILIconsultationrate,total,12.5
        primary care syndromic,Malta,2024-W02,ARIconsultationrate,total,900
        """;
    assertThat(Tidied.text(file).refusal()).contains("differ in 'indicator'");
    Tidied both = Tidied.text(file, "--indicator", "indicator");
    assertThat(both.rows())
        .containsExactly(
            "Malta,2024-01-14,900,,ARIconsultationrate",
            "Malta,2024-01-14,12.5,,ILIconsultationrate");
    assertThat(both.notes()).contains("ERVISS");
    assertThat(Tidied.text(both.run().out()).rows()).isEqualTo(both.rows());
  }

  @Test
  void fluNetCountsPositivesAmongSpecimens() {
    Tidied file =
        Tidied.text(
            """
            WHOREGION,COUNTRY_CODE,COUNTRY_AREA_TERRITORY,ISO_WEEKSTARTDATE,ISO_YEAR,ISO_WEEK,MMWR_YEAR,MMWR_WEEK,SPEC_PROCESSED_NB,INF_A,INF_ALL
            AFR,KEN,Kenya,2024-01-01,2024,1,2024,1,40,4,5
            """);
    assertThat(file.rows()).containsExactly("Kenya,2024-01-07,5,40");
    assertThat(file.notes()).contains("FluNet");
  }

  @Test
  void ukhsaDaysStayDays() {
    Tidied file =
        Tidied.text(
            """
            topic,geography_type,geography,metric,year,date,metric_value
            COVID-19,Nation,England,casesByDay,2024,2024-03-01,20.0000
            COVID-19,Nation,England,casesByDay,2024,2024-02-29,7.0000
            """);
    assertThat(file.rows()).containsExactly("England,2024-02-29,7", "England,2024-03-01,20");
    assertThat(file.notes()).contains("UKHSA", "days 2024-02-29 to");
  }

  @Test
  void sentinellesHasACommentWiderThanItsTable() {
    String text =
        """
        # @source="réseau, a, b, c", @meta={"period":[201553,201601],"geo":["PAY","1"],"type":"all
        week,indicator,inc,inc100,geo_insee,geo_name
        201601,3,300,5,FR,France
        201553,3,200,3,FR,France
        """;
    Tidied file = Tidied.bytes(text.getBytes(StandardCharsets.ISO_8859_1));
    assertThat(file.rows()).containsExactly("France,2016-01-03,200", "France,2016-01-10,300");
    assertThat(file.notes()).contains("Sentinelles");
  }

  @Test
  void jhuTotalsBecomeNewCases() {
    String global =
        """
        Province/State,Country/Region,Lat,Long,3/1/20,3/2/20
        ,"Korea, South",35.9,127.7,10,14
        Yukon,Canada,64.2,-135.0,1,1
        """;
    assertThat(Tidied.text(global).rows())
        .contains("\"Korea, South\",2020-03-02,4", "Canada / Yukon,2020-03-02,0");
    String us =
        """
        UID,FIPS,Admin2,Province_State,Country_Region,Lat,Long_,Combined_Key,Population,3/1/20,3/2/20
        84001001,1001.0,Autauga,Alabama,US,32.5,-86.6,"Autauga, Alabama, US",55869,2,5
        """;
    assertThat(Tidied.text(us, "--cumulative").rows())
        .contains("\"Autauga, Alabama, US\",2020-03-02,3");
  }
}
