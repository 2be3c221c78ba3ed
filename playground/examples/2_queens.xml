<instance format="XCSP3" type="CSP" note="Eight queens: click a square to place one">
  <variables>
    <array id="queen" size="[8]"> 1..8 </array>
  </variables>
  <constraints>
    <group note="two queens do not attack each other">
      <intension> and(ne(%0,%1),ne(dist(%0,%1),%2)) </intension>
      <args> queen[0] queen[1] 1 </args>
      <args> queen[0] queen[2] 2 </args>
      <args> queen[0] queen[3] 3 </args>
      <args> queen[0] queen[4] 4 </args>
      <args> queen[0] queen[5] 5 </args>
      <args> queen[0] queen[6] 6 </args>
      <args> queen[0] queen[7] 7 </args>
      <args> queen[1] queen[2] 1 </args>
      <args> queen[1] queen[3] 2 </args>
      <args> queen[1] queen[4] 3 </args>
      <args> queen[1] queen[5] 4 </args>
      <args> queen[1] queen[6] 5 </args>
      <args> queen[1] queen[7] 6 </args>
      <args> queen[2] queen[3] 1 </args>
      <args> queen[2] queen[4] 2 </args>
      <args> queen[2] queen[5] 3 </args>
      <args> queen[2] queen[6] 4 </args>
      <args> queen[2] queen[7] 5 </args>
      <args> queen[3] queen[4] 1 </args>
      <args> queen[3] queen[5] 2 </args>
      <args> queen[3] queen[6] 3 </args>
      <args> queen[3] queen[7] 4 </args>
      <args> queen[4] queen[5] 1 </args>
      <args> queen[4] queen[6] 2 </args>
      <args> queen[4] queen[7] 3 </args>
      <args> queen[5] queen[6] 1 </args>
      <args> queen[5] queen[7] 2 </args>
      <args> queen[6] queen[7] 1 </args>
    </group>
  </constraints>
</instance>
