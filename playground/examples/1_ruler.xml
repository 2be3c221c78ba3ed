<instance format="XCSP3" type="CSP" note="A Golomb ruler: stronger shaving finds more">
  <variables>
    <array id="mark" size="[7]"> 0..25 </array>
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
      sub(mark[6],mark[5])
    </allDifferent>
  </constraints>
</instance>
