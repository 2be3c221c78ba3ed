<instance format="XCSP3" type="COP" note="The shortest ruler of 13 marks: a long search to watch">
  <variables>
    <array id="mark" size="[13]"> 0..250 </array>
  </variables>
  <constraints>
    <intension note="the ruler starts at 0"> eq(mark[0],0) </intension>
    <ordered note="the marks are in order">
      <list> mark[] </list>
      <operator> lt </operator>
    </ordered>
    <allDifferent note="no distance occurs twice">
      sub(mark[1],mark[0]) sub(mark[2],mark[0])
      sub(mark[2],mark[1]) sub(mark[3],mark[0])
      sub(mark[3],mark[1]) sub(mark[3],mark[2])
      sub(mark[4],mark[0]) sub(mark[4],mark[1])
      sub(mark[4],mark[2]) sub(mark[4],mark[3])
      sub(mark[5],mark[0]) sub(mark[5],mark[1])
      sub(mark[5],mark[2]) sub(mark[5],mark[3])
      sub(mark[5],mark[4]) sub(mark[6],mark[0])
      sub(mark[6],mark[1]) sub(mark[6],mark[2])
      sub(mark[6],mark[3]) sub(mark[6],mark[4])
      sub(mark[6],mark[5]) sub(mark[7],mark[0])
      sub(mark[7],mark[1]) sub(mark[7],mark[2])
      sub(mark[7],mark[3]) sub(mark[7],mark[4])
      sub(mark[7],mark[5]) sub(mark[7],mark[6])
      sub(mark[8],mark[0]) sub(mark[8],mark[1])
      sub(mark[8],mark[2]) sub(mark[8],mark[3])
      sub(mark[8],mark[4]) sub(mark[8],mark[5])
      sub(mark[8],mark[6]) sub(mark[8],mark[7])
      sub(mark[9],mark[0]) sub(mark[9],mark[1])
      sub(mark[9],mark[2]) sub(mark[9],mark[3])
      sub(mark[9],mark[4]) sub(mark[9],mark[5])
      sub(mark[9],mark[6]) sub(mark[9],mark[7])
      sub(mark[9],mark[8]) sub(mark[10],mark[0])
      sub(mark[10],mark[1]) sub(mark[10],mark[2])
      sub(mark[10],mark[3]) sub(mark[10],mark[4])
      sub(mark[10],mark[5]) sub(mark[10],mark[6])
      sub(mark[10],mark[7]) sub(mark[10],mark[8])
      sub(mark[10],mark[9]) sub(mark[11],mark[0])
      sub(mark[11],mark[1]) sub(mark[11],mark[2])
      sub(mark[11],mark[3]) sub(mark[11],mark[4])
      sub(mark[11],mark[5]) sub(mark[11],mark[6])
      sub(mark[11],mark[7]) sub(mark[11],mark[8])
      sub(mark[11],mark[9]) sub(mark[11],mark[10])
      sub(mark[12],mark[0]) sub(mark[12],mark[1])
      sub(mark[12],mark[2]) sub(mark[12],mark[3])
      sub(mark[12],mark[4]) sub(mark[12],mark[5])
      sub(mark[12],mark[6]) sub(mark[12],mark[7])
      sub(mark[12],mark[8]) sub(mark[12],mark[9])
      sub(mark[12],mark[10]) sub(mark[12],mark[11])
    </allDifferent>
  </constraints>
  <objectives>
    <minimize> mark[12] </minimize>
  </objectives>
</instance>
