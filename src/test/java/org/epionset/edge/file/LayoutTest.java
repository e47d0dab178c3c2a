package org.epionset.edge.file;

import static org.assertj.core.api.Assertions.assertThat;

import org.epionset.program.cli.Tidied;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LayoutTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "region,date,cases\nNord,2021-01-10,5\nNord,2021-01-17,8",
        " CASES | Date | Region \n8 | 2021-01-17 | Nord\n5 | 2021-01-10 | Nord",
        "region date cases\nNord 2021-01-10 5\nNord 2021-01-17 8",
        "region, date, cases\n\"Nord\", \"2021-01-10\", 5\n\"Nord\", \"2021-01-17\", 8",
        "sep=;\nLandkreis;Jahr;KW;Fälle;Inzidenz\nNord;2021;1;5;0,5\nNord;2021;2;8;0,8",
        "Provincia,Año,Semana,Casos,Tasa\nNord,2021,01,5,1\nNord,2021,02,8,2",
        "a,b,c\nNord,2021-01-10,5\nNord,2021-01-17,8",
        ",area_code,areaName,date,newCasesByDate,cumCases\n0,E1,Nord,2021-01-10,5,5\n"
            + "1,E1,Nord,2021-01-17,8,13",
        "country,county,date,cases\nUtopia,Nord,2021-01-10,5\nUtopia,Nord,2021-01-17,8",
        "as_of,state,week_start,week_end,count\n2021-02-01,Nord,2021-01-04,2021-01-10,5\n"
            + "2021-02-01,Nord,2021-01-11,2021-01-17,8",
        "region,year,month,day,n\nNord,2021,1,10,5\nNord,2021,1,17,8",
        "Influenza, weekly\nExported:,2021-02-01\n\nregion,date,cases\nNord,2021-01-10,5\n,,\n"
            + "Nord,2021-01-17,8\nTotal,,13\nSource: our laboratory",
        "Place,When,Figures\nregion,date,cases\n,day,persons\nNord,2021-01-10,5\nNord,2021-01-17,8",
        "# a \"quote\n#region,date,cases\nNord,2021-01-10,5\n# late, very\nNord,2021-01-17,8",
        "region,date,cases\nNord,2021-01-10,5\nregion,date,cases\nNord,2021-01-17,8",
        "name,2021-W01,2021-W02,Total\n,-,-,-\nNord,5,8,13\nTotal,5,8,13",
        "region,ISOyear,ISOweek,CasesPerWeek\nNord,2021,1,5\nNord,2021,2,8",
        "code,district,10/01/2021,17/01/2021\n7,Nord,5,8",
        "region,WeekBeginning,WeekEnding,flu\nNord,20210104,20210110,5\nNord,20210111,20210117,8",
        "// weekly\n{\"region\":\"Nord\",\"date\":\"2021-01-10\",\"cases\":5}\n\n"
            + "{\"cases\":8.0,\"date\":\"2021-01-17\",\"region\":\"Nord\",\"tags\":[1]}",
        "[{\"geo\":{\"name\":\"Nord\"},\"date\":1610236800000,\"value\":5},\n"
            + "{\"geo\":{\"name\":\"Nord\"},\"date\":1610841600000,\"value\":8}]"
      })
  void manyLayoutsHoldTheSameTable(String file) {
    assertThat(Tidied.text(file).rows()).containsExactly("Nord,2021-01-10,5", "Nord,2021-01-17,8");
  }

  @Test
  void aFileWithoutRegionsIsOneSeries() {
    assertThat(Tidied.text("week,cases\n2021-W01,5").rows()).containsExactly("all,2021-01-10,5");
  }

  @Test
  void regionsMayRunAcross() {
    assertThat(Tidied.text("date,ID,SE,01\n2021-01-10,1,,3").rows())
        .containsExactly("01,2021-01-10,3", "ID,2021-01-10,1", "SE,2021-01-10,");
  }

  @Test
  void countiesOfOneNameKeepTheirStates() {
    String file = "date,state,county,cases\n2021-01-10,A,Lee,1\n2021-01-10,B,Lee,2\n";
    assertThat(Tidied.text(file + "2021-01-10,B,Polk,3").rows())
        .containsExactly("A / Lee,2021-01-10,1", "B / Lee,2021-01-10,2", "B / Polk,2021-01-10,3");
    assertThat(Tidied.text(file, "--region", "county,state").rows())
        .contains("Lee / A,2021-01-10,1");
  }

  @Test
  void severalColumnsOfFiguresNeedAChoice() {
    String file = "region,date,flu,rsv\nNord,2021-01-10,5,2";
    assertThat(Tidied.text(file).refusal()).contains("'flu', 'rsv'", "--cases");
    assertThat(Tidied.text(file, "--cases", "4").rows()).containsExactly("Nord,2021-01-10,2");
    assertThat(Tidied.text(file, "--cases", "flu+rsv").rows()).containsExactly("Nord,2021-01-10,7");
    assertThat(Tidied.text(file, "--cases", "flu,rsv").rows())
        .containsExactly("Nord,2021-01-10,5,,flu", "Nord,2021-01-10,2,,rsv");
  }

  @Test
  void aNumberOfSomethingElseIsNotTakenForCases() {
    assertThat(Tidied.text("region,date,ILI,Number of providers\nNord,2021-01-10,5,2").refusal())
        .contains("--cases");
    assertThat(Tidied.text("region,date,cases,deaths\nNord,2021-01-10,5,2").notes())
        .contains("not read: 'deaths'");
  }

  @Test
  void datesThatDisagreeNeedAChoice() {
    String file = "onset date,report date,n\n2021-01-10,2021-01-24,5\n2021-01-17,2021-01-31,6";
    assertThat(Tidied.text(file).refusal()).contains("'onset date'", "'report date'", "--date");
  }

  @Test
  void ageGroupsAreNeverTakenForRegions() {
    assertThat(Tidied.text("date,age,cases\n2021-01-10,young,5\n2021-01-10,old,5").refusal())
        .contains("differ in 'age'");
  }

  @Test
  void mistypedOptionsShowWhatThereIs() {
    String file = "region,date,cases\nNord,2021-01-10,5";
    assertThat(Tidied.text(file, "--cases", "n").refusal()).contains("'region', 'date', 'cases'");
    assertThat(Tidied.text(file, "--where", "region=Nort").refusal()).contains("'Nort'", "'Nord'");
  }

  @Test
  void whatIsLackingIsNamed() {
    assertThat(Tidied.text("").refusal()).contains("is empty");
    assertThat(Tidied.text("region,date,cases\n").refusal()).contains("no rows");
    assertThat(Tidied.text("Nord,2021-01-10,5\nNord,2021-01-17,8").refusal()).contains("no header");
    assertThat(Tidied.text("region,cases\nNord,5").refusal()).contains("--date");
    assertThat(Tidied.text("region,date,denominator\nNord,2021-01-10,5").refusal())
        .contains("--cases");
  }
}
